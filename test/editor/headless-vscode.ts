/**
 * A real VS Code for Linux without a desktop, from npm packages alone: the server that `code-server` ships, with its Node
 * extension host, and the workbench in a headless Chromium.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { chromium } from 'playwright-core';

const PACKAGES = {
  server: 'code-server@4.100.3',
  browser: '@sparticuz/chromium@143.0.4',
  ripgrep: '@vscode/ripgrep@1.18.0',
  fonts: 'dejavu-fonts-ttf@2.37.3',
};
const TOOLS = path.join(os.homedir(), '.cache', 'paramatch-test-editor');
const VSCODE = path.join(TOOLS, 'package/lib/vscode');

/** The browser's own font has no arrows and is not monospaced. */
const FONT_CONFIG = `<fontconfig>
  <dir>${TOOLS}/node_modules/dejavu-fonts-ttf/ttf</dir>
  <cachedir>${TOOLS}/font-cache</cachedir>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
  <alias><family>system-ui</family><prefer><family>DejaVu Sans Condensed</family></prefer></alias>
  <alias><family>sans</family><prefer><family>DejaVu Sans Condensed</family></prefer></alias>
</fontconfig>`;

/** How long a test waits for a signal before it fails. */
const LONGEST_WAIT_MS = Number(process.env.PARAMATCH_LONGEST_WAIT_MS ?? 120_000);

export const canRunHeadless = process.platform === 'linux' && process.arch === 'x64';

function installTools() {
  const stamp = path.join(TOOLS, 'versions.json');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === JSON.stringify(PACKAGES)) return;
  console.error(`Installing a headless VS Code into ${TOOLS}`);
  fs.rmSync(TOOLS, { recursive: true, force: true });
  fs.mkdirSync(TOOLS, { recursive: true });
  fs.writeFileSync(path.join(TOOLS, 'package.json'), '{}');
  const npm = (cwd, command) =>
    execFileSync('npm', [...command.split(' '), '--ignore-scripts', '--loglevel=error'], { cwd, encoding: 'utf8' });

  npm(TOOLS, `install ${PACKAGES.browser} ${PACKAGES.ripgrep} ${PACKAGES.fonts}`);
  const tarball = npm(TOOLS, `pack ${PACKAGES.server}`).trim().split('\n').at(-1);
  execFileSync('tar', ['-xzf', tarball, path.relative(TOOLS, VSCODE)], { cwd: TOOLS });
  for (const folder of ['.', 'extensions']) npm(path.join(VSCODE, folder), 'install --omit=dev');
  // Two things that the skipped install scripts would have put in place.
  const asar = path.join(VSCODE, 'node_modules.asar');
  fs.rmSync(asar, { force: true });
  fs.symlinkSync('node_modules', asar);
  fs.cpSync(
    path.join(TOOLS, 'node_modules/@vscode/ripgrep-linux-x64/bin'),
    path.join(VSCODE, 'node_modules/@vscode/ripgrep/bin'),
    { recursive: true },
  );
  fs.writeFileSync(path.join(TOOLS, 'fonts.conf'), FONT_CONFIG);
  fs.writeFileSync(stamp, JSON.stringify(PACKAGES));
}

export async function launchBrowser() {
  installTools();
  // This makes the package unpack the libraries that a bare Linux lacks.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const packaged = createRequire(`${TOOLS}/`)('@sparticuz/chromium');
  const executablePath = await (packaged.default ?? packaged).executablePath();
  return chromium.launch({
    executablePath,
    env: { ...process.env, FONTCONFIG_FILE: path.join(TOOLS, 'fonts.conf') },
    args: ['--disable-gpu', '--no-zygote', '--disable-background-networking'],
  });
}

/**
 * Opens `target`, which is a folder, a .code-workspace file or nothing, with an installed `vsix` or with the extension in
 * the folder `development`, whose module `tests` is then run. With `asksForTrust`, VS Code asks whether to trust the folder.
 */
export async function openVsCode({ target, vsix, development, tests, asksForTrust, env = {}, settings = {} }) {
  installTools();
  const data = fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-vscode-'));
  fs.mkdirSync(path.join(data, 'data/Machine'), { recursive: true });
  fs.writeFileSync(path.join(data, 'data/Machine/settings.json'), JSON.stringify(settings));
  const command = [path.join(VSCODE, 'out/server-main.js'), `--server-data-dir=${data}`];
  const options = {
    env: { ...process.env, EXTENSIONS_GALLERY: '{}', PARAMATCH_CACHE_DIR: path.join(data, 'cache'), ...env },
  };
  if (vsix) execFileSync(process.execPath, [...command, `--install-extension=${vsix}`], { ...options, stdio: 'pipe' });

  const flags = [
    '--host=127.0.0.1',
    '--port=0',
    '--without-connection-token',
    '--telemetry-level=off',
    ...(asksForTrust ? [] : ['--disable-workspace-trust']),
  ];
  const server = spawn(process.execPath, [...command, ...flags], {
    ...options,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const stopServer = () =>
    server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', stopServer);
  const host = await addressOf(server);

  const browser = await launchBrowser();
  const page = await browser.newPage({
    viewport: { width: 1400, height: 860 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(LONGEST_WAIT_MS);
  await page.route(
    (url) => url.host !== host,
    (route) => route.abort(),
  );
  const payload = Object.entries({ extensionDevelopmentPath: development, extensionTestsPath: tests })
    .filter(([, file]) => file)
    .map(([key, file]) => [key, `vscode-remote://${host}${file}`]);
  const opened = target ? { [target.endsWith('.code-workspace') ? 'workspace' : 'folder']: target } : { ew: 'true' };
  await page.goto(
    `http://${host}/?${new URLSearchParams({ ...opened, payload: JSON.stringify([['skipWelcome', 'true'], ...payload]) })}`,
  );
  await page.locator('.monaco-workbench .statusbar').waitFor();

  async function close() {
    await browser.close();
    const exited = once(server, 'exit');
    if (stopServer()) await exited;
    process.off('exit', stopServer);
    fs.rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  }
  return { page, close, cache: options.env.PARAMATCH_CACHE_DIR };
}

async function addressOf(server) {
  for await (const line of readline.createInterface(server.stdout)) {
    const port = /(?:127\.0\.0\.1:|listening on )(\d+)/.exec(line)?.[1];
    if (!port) continue;
    server.stdout.resume();
    return `127.0.0.1:${port}`;
  }
  throw new Error('The VS Code server ended before it listened.');
}
