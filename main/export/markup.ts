import { visible } from '../cli/terminal';

/** Text that is known to be markup. Anything else that is put into markup is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  // XML has no way to write most control characters, nor these two.
  return visible(String(content).replace(/[\ufffe\uffff]/g, '\ufffd')).replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));
}
