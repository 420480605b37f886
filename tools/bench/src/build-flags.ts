// The flags that a suite passes on to `refrain build`.
import { METHODS, type Method } from '@refrain/construction';
import { PRESETS, type Preset } from '@refrain/r-index';
import { Option } from 'commander';

export interface BuildFlags {
  preset: Preset | 'auto';
  method?: Method;
  /** As the command takes it, such as `250M`. The command checks it. */
  memoryLimit?: string;
}

/** `--preset`, which takes one. A suite always names it, so that its figures do not depend on the command's default. */
export function presetOption(byDefault: BuildFlags['preset']): Option {
  const option = new Option('--preset <name>', 'preset to build the index with');
  return option.choices([...PRESETS, 'auto']).default(byDefault);
}

/** `--preset`, `--method` and `--memory-limit`. */
export function buildFlagOptions(preset: BuildFlags['preset']): Option[] {
  return [
    presetOption(preset),
    new Option('--method <name>', 'method to build by').choices(METHODS),
    new Option('--memory-limit <size>', 'memory to build in, such as 250M'),
  ];
}

export function flagWords({ preset, method, memoryLimit }: BuildFlags): string[] {
  return [
    ...['--preset', preset],
    ...(method ? ['--method', method] : []),
    ...(memoryLimit ? ['--memory-limit', memoryLimit] : []),
  ];
}
