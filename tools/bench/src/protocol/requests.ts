/** One line of a peer's standard input. The path comes last, so it may hold spaces. */
export type Request =
  | { verb: 'build'; path: string }
  | { verb: 'check'; task: string; path: string }
  | { verb: 'time'; task: string; passes: number; path: string };

/**
 * The line for a request, without its ending.
 *
 * @throws RangeError if the path holds a line break.
 */
export function formatRequest(request: Request): string {
  if (/[\r\n]/.test(request.path)) {
    throw new RangeError(`the path ${JSON.stringify(request.path)} holds a line break; rename the file`);
  }
  switch (request.verb) {
    case 'build':
      return `build ${request.path}`;
    case 'check':
      return `check ${request.task} ${request.path}`;
    case 'time':
      return `time ${request.task} ${request.passes} ${request.path}`;
  }
}

/** @throws SyntaxError if the line is no request. */
export function parseRequest(line: string): Request {
  const build = /^build (.+)$/s.exec(line);
  if (build) return { verb: 'build', path: build[1] };
  const check = /^check (\S+) (.+)$/s.exec(line);
  if (check) return { verb: 'check', task: check[1], path: check[2] };
  const time = /^time (\S+) (\d+) (.+)$/s.exec(line);
  if (time) return { verb: 'time', task: time[1], passes: Number(time[2]), path: time[3] };
  throw new SyntaxError(`not a request: ${JSON.stringify(line)}`);
}
