namespace DebugTree.Run;

/// <summary>A method of another library that tells the agent when it is called.</summary>
internal enum LibraryHook
{
    XunitTestStarting,
    XunitTestPassed,
    XunitTestSkipped,
    XunitTestFailed,
    XunitTestFinished,
    NUnitTestStarting,
    NUnitTestFinished,
    MSTestInvoke,
    MSTestExecute,
    TUnitTestStarting,
    TUnitTestPassed,
    TUnitTestSkipped,
    TUnitTestFailed,
    TestServerSend,
    DetachedWork,
    LoggerLog,
    SerilogEmit,
    SerilogForward,
    NLogWrite,
    NLogTargetWrite,
    DbCommandExecute,
}
