/** Each runner has its own, which the generated file starts with. Returns whether a test is running. */
declare function skipRunningTest(reason: string): boolean;
