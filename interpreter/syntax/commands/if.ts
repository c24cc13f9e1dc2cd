import type { Span } from '../../base/span';
import { demand, unexpected } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { keywordAhead, takeKeyword } from '../tokens';
import type { If } from '../tree';
import { parseListUntil, takeOpener } from './command';
import { parseList } from './list';
import { parseShortBody, takeSeparator } from './loops';

export function parseIf(scanner: Scanner, span: Span): If {
  const command: If = { kind: 'if', span, redirects: [], branches: [] };
  const { branches } = command;
  for (;;) {
    const condition = parseList(scanner, 'condition');
    if (takeOpener(scanner, 'then')) {
      branches.push({ condition, body: parseList(scanner) });
      if (takeOpener(scanner, 'elif')) continue;
      if (takeOpener(scanner, 'else')) command.otherwise = parseListUntil(scanner, 'fi');
      else if (!takeKeyword(scanner, 'fi')) throw unexpected(scanner, 'fi');
      command.span = scanner.close(span);
      return command;
    }
    if (keywordAhead(scanner) !== '{') {
      const body = parseShortBody(scanner, 'then');
      branches.push({ condition, body });
      command.span = joinSpans(span, body.span);
      return command;
    }
    // zsh: `if [[ a ]] { ... } elif [[ b ]] { ... } else { ... }`.
    demand(scanner, 'braceBodies', 'then');
    takeOpener(scanner, '{');
    branches.push({ condition, body: parseListUntil(scanner, '}') });
    command.span = scanner.close({ ...span });
    if (takeOpener(scanner, 'elif')) continue;
    if (takeKeyword(scanner, 'fi')) command.span = scanner.close(span);
    else if (takeOpener(scanner, 'else')) {
      while (takeSeparator(scanner));
      command.otherwise = parseListUntil(scanner, takeOpener(scanner, '{') ? '}' : 'fi');
      command.span = scanner.close(span);
    }
    return command;
  }
}
