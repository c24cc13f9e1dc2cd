import { MISSING_LOCALE } from '../../dialect/wording/variables';
import { warn } from '../io';
import type { Shell } from '../shell';
import type { Variable } from './variable';

const LOCALES = '/usr/lib/locale';

/** Only the C library of Linux keeps each locale in a folder, and not even that once it has an archive of them. */
function isInstalled({ system }: Shell, locale: string): boolean {
  if (/^(C|POSIX|C\.utf-?8)$/i.test(locale)) return true;
  if (!system.stat(LOCALES) || system.stat(`${LOCALES}/locale-archive`)) return true;
  const folder = locale.replace(/\.[^@]*/, (encoding) => encoding.toLowerCase().replaceAll('-', ''));
  return !locale.includes('/') && system.stat(`${LOCALES}/${folder}`) !== undefined;
}

function isUsable(shell: Shell, locale: string): boolean {
  if (isInstalled(shell, locale)) return true;
  return /^[a-z]{2}(_[A-Z]{2})?(\.|$)/.test(locale) && locale.length > 2 && shell.rules.missingLocale === 'own-list';
}

/** After a change to LANG or one of the LC_ variables. A locale that is missing leaves things as they were. */
export function followLocale(shell: Shell, { name, value, temporary }: Variable): void {
  const { variables } = shell;
  const all = variables.text('LC_ALL');
  const isDeciding = typeof value === 'string' && value !== '' && (name === 'LC_ALL' || !all);
  if (isDeciding && !temporary && variables.text(name) === value && !isUsable(shell, value)) {
    const treatment = shell.rules.missingLocale;
    if (treatment === 'own-list' || (treatment === 'warning' && name !== 'LANG'))
      warn(shell, MISSING_LOCALE, name, value);
  }
  const locale = all || variables.text('LC_CTYPE') || variables.text('LANG') || '';
  const isUtf8 = /\.utf-?8/i.test(locale);
  if (isUtf8 === variables.hasUtf8Locale) return;
  if (locale === '' ? shell.rules.missingLocale !== 'ignored' : isUsable(shell, locale))
    variables.hasUtf8Locale = isUtf8;
}
