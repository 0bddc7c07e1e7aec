export function log(message, id) {
  console.warn(`${new Date().toISOString()} ${message}: ${id}`);
}
