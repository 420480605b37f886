import { MoveTable } from '@refrain/rlbwt';
import type { Intervals } from '@refrain/rlbwt/internal';

export function tableOf({ length, starts, images }: Intervals): MoveTable {
  return MoveTable.from(length, starts, images);
}
