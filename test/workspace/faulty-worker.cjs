// The real parser thread, except that a marker in a text makes it abort or hang.
/* global require, WebAssembly */
/* eslint-disable @typescript-eslint/no-require-imports */
const { parentPort } = require('node:worker_threads');

const listen = parentPort.on.bind(parentPort);
parentPort.on = (event, parse) =>
  listen(event, (request) => {
    if (request.text.includes('ABORT')) throw new WebAssembly.RuntimeError('Aborted()');
    while (request.text.includes('HANG'));
    parse(request);
  });
require('../../dist/worker.js');
