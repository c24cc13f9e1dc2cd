import type { PathRequest } from '../../main/api/methods/app';
import { api, bridge } from '../api';

export interface Question {
  title: string;
  /** Paragraphs, with backquoted code. */
  text: string[];
  /** The button that agrees. The other is Cancel. */
  agree: string;
  dangerous?: boolean;
}

export type DialogName = 'gallery' | 'palette' | 'sandbox' | 'settings' | 'about';

class Dialogs {
  open = $state<DialogName>();
  question = $state.raw<Question & { answer(agreed: boolean): void }>();
  picker = $state.raw<PathRequest & { answer(path: string | null): void }>();

  get isBlocking(): boolean {
    return Boolean(this.open ?? this.question ?? this.picker);
  }

  readonly close = (): void => (this.open = undefined);

  async confirm(question: Question): Promise<boolean> {
    this.question?.answer(false);
    const agreed = await new Promise<boolean>((answer) => (this.question = { ...question, answer }));
    if (this.question?.title === question.title) this.question = undefined;
    return agreed;
  }

  /** A path on the machine that runs the scripts, or null if the user cancels. */
  async choosePath(request: PathRequest): Promise<string | null> {
    if (bridge) return api.call('desktop.choosePath', request);
    const path = await new Promise<string | null>((answer) => (this.picker = { ...request, answer }));
    this.picker = undefined;
    return path;
  }
}

export const dialogs = new Dialogs();
