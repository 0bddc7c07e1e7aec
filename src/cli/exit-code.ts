export const ExitCode = { done: 0, gateFailed: 1, badUsage: 2 } as const;
