export const MODES = ['text', 'changes', 'invisibles', 'hex'] as const;

/** How data is looked at. It stays as the user goes from stage to stage and from run to run. */
export const inspection = $state<{ mode: (typeof MODES)[number]; search: string }>({ mode: 'text', search: '' });
