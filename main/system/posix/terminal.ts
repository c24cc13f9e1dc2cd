import { IS_LINUX, libc } from './libc';

// Byte offsets and bits of `struct termios`. Its flags are 4 bytes wide on Linux and 8 on macOS.
const LAYOUT = IS_LINUX
  ? { localFlags: 12, canonical: 0x2, minimum: 17 + 6, time: 17 + 5 }
  : { localFlags: 24, canonical: 0x100, minimum: 32 + 16, time: 32 + 17 };
const ECHO = 0x8;
const TCSANOW = 0;

export function setTerminalMode(descriptor: number, mode: { echo?: boolean; lines?: boolean }): () => void {
  const before = Buffer.alloc(128);
  if (libc.tcgetattr(descriptor, before) < 0) return () => {};
  const after = Buffer.from(before);
  const turn = (bit: number, isOn: boolean | undefined): void => {
    const flags = after.readInt32LE(LAYOUT.localFlags);
    if (isOn !== undefined) after.writeInt32LE(isOn ? flags | bit : flags & ~bit, LAYOUT.localFlags);
  };
  turn(ECHO, mode.echo);
  turn(LAYOUT.canonical, mode.lines);
  if (mode.lines === false) {
    after[LAYOUT.minimum] = 1;
    after[LAYOUT.time] = 0;
  }
  libc.tcsetattr(descriptor, TCSANOW, after);
  return () => void libc.tcsetattr(descriptor, TCSANOW, before);
}
