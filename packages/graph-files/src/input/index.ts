export { GraphFileError } from '../error.js';
export { Decoder, decodeText } from './decode.js';
