export { counted, duration, grouped, size } from '@refrain/collection/internal';
