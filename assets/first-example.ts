import type { Example } from './lessons/lesson';

/** What the first start shows. */
export const FIRST_EXAMPLE: Example = {
  name: 'errors.sh',
  script: `#!/bin/sh
# Count the errors in the logs that are named.
for log in $@; do
  grep ERROR "$log"
done | sort | uniq -c | sort -rn

total=0
ls *.log | wc -l | read total
echo "$total logs here"
`,
  arguments: "app.log 'my notes.log' 'd*'",
  files: {
    'app.log': 'INFO start\nERROR disk\nERROR net\nERROR disk\n',
    'db.log': 'ERROR disk\nINFO saved\n',
    'my notes.log': 'ERROR net\nERROR disk\n',
  },
  dialect: 'bash',
  view: 'words',
  focus: '$@',
};
