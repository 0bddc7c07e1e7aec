/** The folders that hold other people's code, a tool's input or its output. */

const words = (text: string) => text.split(/\s+/);

/** These are never source, wherever they are. */
const ANYWHERE = new Set(
  words(`node_modules bower_components jspm_packages vendor third_party testdata Pods Carthage .yarn .pnpm-store .venv
    venv site-packages __pycache__ .tox .nox .eggs .ipynb_checkpoints .virtual_documents .dart_tool .gradle .build .next
    .nuxt .output .svelte-kit .astro .angular .docusaurus .expo .vite .vercel .netlify .wrangler .serverless .terraform
    .turbo .nx .rush .cache .parcel-cache .vscode-test .bloop .metals .zig-cache zig-cache zig-out lua_modules dist
    out-tsc storybook-static cdk.out DerivedData CMakeFiles`),
);

/** These are output at the top of a project, and may be ordinary packages further down. */
const OUTPUT = /^(?:build|_build|_site|out|target|obj|coverage|(?:dist|bazel|cmake-build)-.+)$/;
export const MANIFEST =
  /^(?:(?:package|project|deno|composer)\.json|(?:Cargo|pyproject|foundry)\.toml|pom\.xml|(?:build|settings)\.gradle(?:\.kts)?|build\.(?:sbt|zig)|CMakeLists\.txt|setup\.py|pubspec\.yaml|Gemfile|mix\.exs|.+\.csproj)$/;

/** These are what they are only beside the file of the tool that makes them. */
const BESIDE = new Map([
  ['deps', /^mix\.exs$/],
  ['renv', /^renv\.lock$/],
  ['artifacts', /^hardhat\.config\./],
  ['typechain-types', /^hardhat\.config\./],
  ['bin', /\.csproj$/],
]);

export function isExcludedByDefault(name: string, siblings: readonly string[], isAtRoot: boolean): boolean {
  const isBeside = (pattern: RegExp | undefined) =>
    pattern !== undefined && siblings.some((each) => pattern.test(each));
  return ANYWHERE.has(name) || (OUTPUT.test(name) ? isAtRoot || isBeside(MANIFEST) : isBeside(BESIDE.get(name)));
}
