/// <reference types="node" preserve="true" />
import type { Transform } from 'node:stream';
import { checkIds } from '../../config/markup';
import { LocalizationKey } from '../../markup/ids/localization-key';
import { mergeOptions } from '../../markup/ids/options';
import { prefixFilename } from '../../markup/ids/prefix-filename';
import { updateIds } from '../../markup/ids/update';
import { encodingNamed, readPage } from '../../markup/pages';
import type { IdsOptions } from '../../model/markup-options';
import { gathering } from './gathering';

function updateLocalizationIds(options: IdsOptions): Transform {
  const [problem] = checkIds(options ?? {});
  if (problem) throw new TypeError(problem.message);
  return gathering((files, diagnostics) => {
    const pages = files.map(({ file, bytes }) => ({
      file,
      page: readPage(file.path, bytes, encodingNamed(options.encoding)),
    }));
    const results = updateIds(pages, options, diagnostics);
    return pages.flatMap(({ file, page }, index) => {
      const contents = results[index] ?? page.bytes;
      return options.emit === 'onChangeOnly' && contents.equals(page.bytes) ? [] : [Object.assign(file, { contents })];
    });
  });
}

export = Object.assign(updateLocalizationIds, { prefixFilename, mergeOptions, LocalizationKey });
