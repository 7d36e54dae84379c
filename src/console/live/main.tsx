import '../styles/index.css';
import { render } from 'preact';
import { SignIn } from './sign-in.js';

render(<SignIn />, document.body);
