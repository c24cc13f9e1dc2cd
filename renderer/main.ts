import './theme.css';
import { mount } from 'svelte';
import { api } from './api';
import Empty from './common/Empty.svelte';
import { openDocument } from './state/document.svelte';
import { runLive } from './state/live.svelte';
import { machine } from './state/machine';
import { messageOf, notifyError } from './state/notices.svelte';
import { openAtStart } from './state/opening';
import { sandbox } from './state/sandbox.svelte';
import { settings } from './state/settings.svelte';

const target = document.getElementById('app') as HTMLElement;

/** A font that came only when it was first needed would make the page lay itself out twice. */
function loadFonts(): void {
  for (const family of ['Inter Variable', 'JetBrains Mono Variable']) {
    document.fonts.load(`1em "${family}"`).catch(() => {});
  }
}

async function start(): Promise<void> {
  void sandbox.test();
  const [answer, interfaceCode] = [api.call('app.start'), import('./frame/App.svelte')];
  loadFonts();
  const given = await answer;
  Object.assign(settings, given.settings);
  Object.assign(machine, given.machine);
  given.unreadable.forEach(notifyError);
  await openAtStart(given.launch);
  // The first run goes on while the interface loads.
  runLive();
  const { default: App } = await interfaceCode;
  mount(App, { target });
  openDocument.refreshRecent().catch(notifyError);
}

window.addEventListener('unhandledrejection', (event) => notifyError(event.reason));

start().catch((error: unknown) =>
  mount(Empty, { target, props: { title: 'Nacre could not start', text: messageOf(error) } }),
);
