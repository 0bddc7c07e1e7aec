export function scanHtml(..._: unknown[]): string { return ''; }
