import * as v from 'valibot';
import { createSection } from '../lab/section.ts';

export const useBench = createSection({ schema: v.object({}), initial: {} });
