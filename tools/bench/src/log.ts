/** Progress and notices go to standard error, so that standard output holds the report alone. */
export function log(message: string): void {
  process.stderr.write(`${message}\n`);
}
