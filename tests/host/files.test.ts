import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { decodeScript, encodeScript } from '../../main/files/encoding';
import { fileNotes, UTF8 } from '../../main/files/notes';
import { readScript, saveScript } from '../../main/files/script-file';
import { folderWith } from './support';

describe('decoding', () => {
  it.each([
    ['utf-8', true, 'café', 'byte-order-mark'],
    ['utf-16le', true, 'café 日本', 'utf-16'],
    ['utf-16be', true, 'café', 'utf-16'],
    ['utf-16le', false, 'café', 'utf-16'],
    ['utf-16be', false, 'café', 'utf-16'],
    ['utf-32le', true, 'café', 'utf-16'],
    ['windows-1252', false, 'café', 'code-page'],
    ['windows-1252', false, 'Größe – 5 € “net”', 'code-page'],
    ['windows-1250', false, 'Błąd: plik został usunięty', 'code-page'],
    ['macintosh', false, 'Größe prüfen, déjà vu', 'code-page'],
    ['windows-1251', false, 'Привет, это проверка файла', 'code-page'],
    ['koi8-r', false, 'Привет, это проверка файла', 'code-page'],
    ['shift_jis', false, 'こんにちは、世界。ファイルを確認します', 'code-page'],
  ])('reads %s (mark: %s), notes it, and saves the same bytes', async (encoding, byteOrderMark, words, note) => {
    const text = `#!/bin/sh\necho '${words}'\n`;
    const bytes = iconv.encode(text, encoding, { addBOM: byteOrderMark });
    const script = await decodeScript(bytes);
    expect(script).toEqual({ text, format: { encoding, byteOrderMark } });
    expect(fileNotes(text, 'sh', script.format).map(({ id }) => id)).toEqual([note]);
    expect(Buffer.from(await encodeScript(text, script.format))).toEqual(bytes);
  });

  it('keeps stray bytes in UTF-8, and a payload after the script', async () => {
    for (const text of ['echo \xc3\xa9\xc3\xa8 \xff\n', '#!/bin/sh\nexit\n\x1f\x8b\0\0\x01\x02\xff']) {
      const bytes = Buffer.from(text, 'latin1');
      const script = await decodeScript(bytes);
      expect(script.format).toEqual(UTF8);
      expect(Buffer.from(await encodeScript(script.text, script.format))).toEqual(bytes);
    }
  });

  it('notes a stray byte', () => {
    expect(fileNotes(':\necho é \udceb', 'sh')).toMatchObject([{ id: 'stray-byte', line: 2, start: 9 }]);
  });

  it('names the file that it cannot read', async () => {
    const folder = folderWith({ image: Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108', 'hex') });
    await expect(readScript(join(folder, 'image'))).rejects.toThrow(`${folder}/image: it is a binary file`);
    await expect(readScript(process.execPath)).rejects.toThrow('it is a binary file');
    await expect(readScript(join(folder, 'none'))).rejects.toThrow(`${folder}/none: no such file`);
    await expect(readScript(folder)).rejects.toThrow('it is a folder');
  });
});

describe('notes', () => {
  it.each([
    ['crlf', 1, 'if true; then\r\n  echo a\r\nfi\r\n', 'if true; then\n  echo a\nfi\n'],
    ['carriage-returns', 1, 'echo a\recho b\r', 'echo a\necho b\n'],
    ['no-break-space', 2, ':\nls\u00a0-l "a\u00a0b" |\u00a0cat', ':\nls -l "a\u00a0b" | cat'],
    ['no-break-space', 2, 'if :; then\n\u00a0\u00a0:\n\u00a0fi', 'if :; then\n  :\n fi'],
    ['invisible-character', 1, 'ec\u200bho a', 'echo a'],
    ['control-character', 1, '\x1b[1mecho\x1b[0m "\x1b[1m"\x1a', 'echo "\x1b[1m"'],
    ['curly-quotes', 1, 'echo “a b” ‘it’s’ "“kept”"', `echo "a b" 'it’s' "“kept”"`],
    ['curly-quotes', 1, 'echo "open”', 'echo "open"'],
    ['curly-quotes', 1, 'awk ‘{print $1}’ f', "awk '{print $1}' f"],
    ['long-dash', 1, 'ls –la —all –color=auto -–x', 'ls -la --all --color=auto --x'],
    ['pasted-prompt', 1, '$ for i in a; do\n> echo $i\n> done\n$ ls\n', 'for i in a; do\necho $i\ndone\nls\n'],
  ])('find and repair %s', (id, line, text, mended) => {
    const notes = fileNotes(text, 'bash');
    expect(notes).toMatchObject([{ id, line }]);
    const edits = notes[0].repair?.edits ?? [];
    expect(edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text)).toBe(
      mended,
    );
  });

  it.each([
    'echo "“quoted” –x\u00a0" # “comment” –x',
    'cat <<END\n$ ls –l “x”\nEND\n',
    "echo 'a\n$ b'",
    'echo it’s fine – really, the dogs’ 👨‍👩‍👧',
    'x=$(( 7\n% 2 ))',
  ])('leave a correct script alone: %s', (text) => {
    expect(fileNotes(text, 'bash')).toEqual([]);
  });
});

describe('saving', () => {
  it('keeps encoding, line ends, mode and links', async () => {
    const folder = folderWith({ 'é x.sh': iconv.encode('echo é\r\n', 'utf-16le', { addBOM: true }) });
    const [real, path] = [join(folder, 'é x.sh'), join(folder, 'link')];
    chmodSync(real, 0o751);
    symlinkSync(real, path);
    const file = await readScript(path);
    expect(await saveScript({ ...file, text: `${file.text}echo ü\r\n` })).toMatchObject({ saved: true });
    expect(readFileSync(real)).toEqual(iconv.encode('echo é\r\necho ü\r\n', 'utf-16le', { addBOM: true }));
    expect([statSync(real).mode & 0o777, lstatSync(path).isSymbolicLink()]).toEqual([0o751, true]);
  });

  it('asks before overwriting a file that changed', async () => {
    const path = join(folderWith({ a: 'opened' }), 'a');
    const request = { ...(await readScript(path)), text: 'mine' };
    writeFileSync(path, 'changed elsewhere');
    expect(await saveScript(request)).toEqual({ saved: false });
    expect(readFileSync(path, 'utf8')).toBe('changed elsewhere');
    await saveScript({ ...request, overwrite: true });
    expect(readFileSync(path, 'utf8')).toBe('mine');
  });

  it('refuses a character that the encoding lacks', async () => {
    const format = { encoding: 'windows-1252', byteOrderMark: false };
    await expect(encodeScript(':\necho 日', format)).rejects.toThrow('windows-1252 has no "日" (line 2)');
  });

  it('leaves the old file whole when the disk is full', async () => {
    const folder = folderWith({ a: 'old' });
    const path = join(folder, 'a');
    const handle = await open(path);
    await handle.close();
    const full = Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
    const writing = vi.spyOn(Object.getPrototypeOf(handle), 'writeFile').mockRejectedValue(full);
    onTestFinished(() => writing.mockRestore());
    await expect(saveScript({ path, text: 'new', format: UTF8, overwrite: true })).rejects.toThrow(
      `${path}: the disk is full`,
    );
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a'], 'old']);
  });
});
