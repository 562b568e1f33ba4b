import { createApp } from './app.mjs';

createApp().listen(3000, '127.0.0.1', () => console.log('Listening on http://127.0.0.1:3000'));
