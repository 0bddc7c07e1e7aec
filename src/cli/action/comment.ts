/** Keeps one comment on a pull request up to date, through GitHub's REST API. */

const PAGE_SIZE = 100;
const TIMEOUT_MS = 30_000;

export interface PullRequest {
  /** Such as `https://api.github.com`. */
  api: string;
  /** `OWNER/NAME` */
  repository: string;
  number: number;
  token: string;
}

interface User {
  login?: string;
  type?: string;
}

interface IssueComment {
  id: number;
  body?: string;
  user?: User | null;
}

export class RefusedRequest extends Error {
  constructor(readonly status: number) {
    super(`GitHub answered with status ${status}`);
  }
}

/** `key` tells the comments of two reviews apart. A clean report only replaces an earlier one, and starts no thread. */
export async function keepComment(request: PullRequest, key: string, report: string, isClean: boolean): Promise<void> {
  const marker = `<!-- paramatch-review ${key} -->`;
  const body = `${marker}\n${report}`;
  const issues = `/repos/${request.repository}/issues`;
  const old = await ownComment(request, marker);
  if (!old && !isClean) await send(request, 'POST', `${issues}/${request.number}/comments`, { body });
  if (old && old.body?.trim() !== body.trim()) await send(request, 'PATCH', `${issues}/comments/${old.id}`, { body });
}

async function ownComment(request: PullRequest, marker: string): Promise<IssueComment | undefined> {
  const path = `/repos/${request.repository}/issues/${request.number}/comments?per_page=${PAGE_SIZE}`;
  for (let page = 1; ; page++) {
    const comments = (await send(request, 'GET', `${path}&page=${page}`)) as IssueComment[];
    for (const comment of comments)
      if (comment.body?.startsWith(marker) && (await isOwn(request, comment.user))) return comment;
    if (comments.length < PAGE_SIZE) return undefined;
  }
}

/** A person may have pasted the marker. A workflow's token writes as a bot, and may not ask who it is. */
async function isOwn(request: PullRequest, author: User | null | undefined): Promise<boolean> {
  if (author?.type !== 'User') return true;
  const viewer = (await send(request, 'GET', '/user').catch(() => undefined)) as User | undefined;
  return viewer !== undefined && viewer.login === author.login;
}

async function send({ api, token }: PullRequest, method: string, path: string, content?: object): Promise<unknown> {
  const response = await fetch(api + path, {
    method,
    headers: {
      accept: 'application/vnd.github+json',
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      'user-agent': 'paramatch',
    },
    body: content && JSON.stringify(content),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const text = await response.text();
  if (!response.ok) throw new RefusedRequest(response.status);
  return method === 'GET' ? JSON.parse(text) : undefined;
}
