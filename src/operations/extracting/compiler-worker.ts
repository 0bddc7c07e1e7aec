// The entry point of the thread that runs a TypeScript compiler, so that seconds of checking hold nothing else up.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type TypeScript from 'typescript';
import type { Overlay } from './programs';
import { type FileEdit, TypeChecker, type TypeQuestion } from './type-checker';

export type CompilerRequest = { texts: Overlay } & ({ questions: TypeQuestion[] } | { changes: FileEdit[] });

const checker = new TypeChecker(createRequire(__filename)(workerData as string) as typeof TypeScript);

parentPort?.on('message', (request: CompilerRequest) => {
  const { texts } = request;
  parentPort?.postMessage(
    'changes' in request ? checker.faultOf(request.changes, texts) : checker.typesAt(request.questions, texts),
  );
});
