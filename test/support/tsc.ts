import path from 'node:path';
import ts from 'typescript';

/** Where the compiler finds an error under the project's tsconfig.json, as `file(line`. Null if it finds none. */
export function typeErrors(project) {
  const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(project.path('tsconfig.json'), {}, ts.sys);
  const places = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options))].map(
    ({ file, start, messageText }) =>
      file
        ? `${path.relative(project.root, file.fileName)}(${file.getLineAndCharacterOfPosition(start).line + 1}`
        : messageText,
  );
  return places.length ? places : null;
}
