import type { ProjectFiles } from './project-files';

/** Asks for a file or a listing again, and tells whether it is as it was. */
type Recheck = (files: ProjectFiles) => boolean;

/**
 * Keeps what was worked out from files, for as long as they give the same. Checking that asks for each of them again,
 * which is also how the cache learns that another scan depends on them.
 */
export class Memo<Answer> {
  private readonly known = new Map<string, { answer: Answer; looks: Recheck[] }>();

  of(question: string, files: ProjectFiles, work: (files: ProjectFiles) => Answer): Answer {
    const key = `${Boolean(files.list)} ${question}`;
    const known = this.known.get(key);
    if (known?.looks.every((look) => look(files))) return known.answer;
    const looks = new Map<string, Recheck>();
    const read = (file: string): string | undefined => {
      const text = files.read(file);
      looks.set(file, (later) => later.read(file) === text);
      return text;
    };
    const list = (folder: string, globs: readonly string[]): string[] => {
      const paths = files.list?.(folder, globs) ?? [];
      const joined = paths.join('\n');
      looks.set([folder, ...globs].join('\0'), (later) => later.list?.(folder, globs).join('\n') === joined);
      return paths;
    };
    const answer = work({ read, list: files.list && list });
    this.known.set(key, { answer, looks: [...looks.values()] });
    return answer;
  }
}
