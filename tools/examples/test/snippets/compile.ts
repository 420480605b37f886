// Turns an example into the body of an async function of `load(specifier, names)` and `claim(index, value)`.
import ts from 'typescript';

/** A comment that states a value, as `inspect` prints it or as `the bytes of 'cad'`. Words may follow a comma or colon. */
const STATED = /^(-?[\d.]+n?|true|false|undefined|(?:the bytes of )?'[^']*'|(?:\w+Array )?\[.*\]|\{.*\})(?:[,:] .*)?$/;
const LIKE_A_VALUE = /^([-−\d[{'"]|\w+Array\b|the bytes of)/;

function expressionOf(statement) {
  if (ts.isExpressionStatement(statement)) return statement.expression;
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations[0].initializer : undefined;
}

function statedAfter(statement, code) {
  const comment = /^ *\/\/ (.*)/.exec(code.slice(statement.end))?.[1] ?? '';
  const stated = STATED.exec(comment)?.[1];
  if (stated === undefined && ts.isExpressionStatement(statement) && LIKE_A_VALUE.test(comment)) {
    throw new Error(`"${comment}" is not a value that can be checked, in:\n${code}`);
  }
  return stated;
}

/** The body, and the values that the example states, in the order of their indexes. */
export function compile(code) {
  const { factory } = ts;
  const call = (name, ...values) => factory.createCallExpression(factory.createIdentifier(name), undefined, values);
  const claims = [];
  const claimed = new Map();
  const rewrite = (context) => (file) => {
    const visit = (node) => {
      if (ts.isImportDeclaration(node)) {
        const names = node.importClause.namedBindings.elements.filter((one) => !one.isTypeOnly);
        const values = node.importClause.isTypeOnly ? [] : names;
        const list = values.map(({ propertyName, name }) => (propertyName ?? name).text);
        const bindings = values.map(({ name }, i) => `${list[i]}: ${name.text}`);
        const line = `const { ${bindings} } = await load('${node.moduleSpecifier.text}', ${JSON.stringify(list)})`;
        return factory.createExpressionStatement(factory.createIdentifier(line));
      }
      if (ts.isExportAssignment(node)) return factory.createExpressionStatement(node.expression);
      const stated = expressionOf(node) && statedAfter(node, code);
      if (stated) claimed.set(expressionOf(node), claims.push(stated) - 1);
      const visited = ts.visitEachChild(node, visit, context);
      return claimed.has(node) ? call('claim', factory.createNumericLiteral(claimed.get(node)), visited) : visited;
    };
    return ts.visitEachChild(file, visit, context);
  };
  const { outputText, diagnostics } = ts.transpileModule(code, {
    compilerOptions: { target: 'es2022', module: 'preserve' },
    transformers: { before: [rewrite] },
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0) throw new Error(`${diagnostics[0].messageText} in:\n${code}`);
  return { body: outputText, claims };
}
