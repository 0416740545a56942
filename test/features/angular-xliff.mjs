// Angular's own reader and writer of XLIFF, which are ES modules: `write FORMAT` and `read FORMAT`, on standard input.
import fs from 'node:fs';
import { HtmlParser, MessageBundle, Xliff, Xliff2 } from '@angular/compiler';

const [job, format] = process.argv.slice(2);
const serializer = format === 'xliff' ? new Xliff() : new Xliff2();
const input = fs.readFileSync(0, 'utf8');

if (job === 'write') {
  const bundle = new MessageBundle(new HtmlParser(), [], {}, 'en');
  bundle.updateFromTemplate(input, 'app.html');
  process.stdout.write(bundle.write(serializer));
} else {
  const { locale, i18nNodesByMsgId } = serializer.load(input, 'de.xlf');
  const texts = Object.values(i18nNodesByMsgId).map((nodes) => nodes.map(({ value }) => value).join(''));
  process.stdout.write(JSON.stringify({ locale, texts }));
}
