import type { TemplateScript } from '../templates/script';
import type { Snippet } from '../templates/snippet';

/** These go on with the statement before them, so no semicolon may come between. */
const CONTINUATION = /^\s*(?:(?:else|case|default|catch|finally)\b|\{)/;

/** Adds JavaScript that a template runs, and that may open or close a block. */
export function addStatements(code: Snippet, script: TemplateScript): void {
  script.add(CONTINUATION.test(code.text) ? '' : ';', code, '\n');
}
