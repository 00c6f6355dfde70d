import type { TextFormat } from './interface.js';

export const ndjson: TextFormat = {
  title: 'NDJSON',
  extensions: ['ndjson', 'jsonl'],
  isText: true,
  header: () => '',
  liner(columns) {
    const keys = columns.map(({ name }, i) => `${i === 0 ? '{' : ','}${JSON.stringify(name)}:`);
    return (values) => {
      let text = '';
      for (let i = 0; i < keys.length; i++) {
        const value = values[i];
        text += keys[i] + (typeof value === 'string' ? JSON.stringify(value) : value);
      }
      return `${text}}\n`;
    };
  },
};
