import * as v from 'valibot';
import { createSection } from '../lab/section.ts';

export const useBreakpoints = createSection({ schema: v.object({}), initial: {} });
