import './styles/theme.css';
import './styles/page.css';
import './styles/controls.css';
import './styles/panels.css';
import { render } from 'preact';
import { App } from './shell/app.js';

render(<App />, document.getElementById('app') as HTMLElement);
