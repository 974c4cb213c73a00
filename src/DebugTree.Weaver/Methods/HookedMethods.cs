using DebugTree.Run;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>How one method of a library is hooked.</summary>
/// <param name="Parameter">The name of the parameter that the agent gets, if the method has it.</param>
/// <param name="ReportsEnd">Whether the agent is also told how the method ends.</param>
internal sealed record MethodHook(LibraryHook Hook, string? Parameter = null, bool ReportsEnd = false);

/// <summary>The methods of other libraries that a run hooks.</summary>
internal static class HookedMethods
{
    private const string XunitV3Runner = "Xunit.v3.TestRunnerBase`2";
    private const string NUnit = "NUnit.Framework.Internal.Execution.";
    private const string TUnitMessageBus = "TUnit.Engine.TUnitMessageBus";
    private const string DbCommand = "System.Data.Common.DbCommand";
    private const string Serilog = "Serilog.Core.Sinks.";
    private const string MSTest = "Microsoft.VisualStudio.TestPlatform.MSTest.TestAdapter.Execution.";

    private static readonly string[] Assemblies =
    [
        "xunit.execution.dotnet",
        "xunit.v3.core",
        "nunit.framework",
        "MSTestAdapter.PlatformServices",
        "Microsoft.VisualStudio.TestPlatform.MSTestAdapter.PlatformServices",
        "Microsoft.VisualStudio.TestPlatform.MSTest.TestAdapter",
        "TUnit.Engine",
        "Microsoft.AspNetCore.TestHost",
        "Microsoft.AspNetCore.Mvc.Testing",
        "Microsoft.Extensions.Logging",
        "Serilog",
        "NLog",
    ];

    private static readonly string[] ExecuteMethods =
    [
        "ExecuteReader", "ExecuteDbDataReader", "ExecuteNonQuery", "ExecuteScalar",
        "ExecuteReaderAsync", "ExecuteDbDataReaderAsync", "ExecuteNonQueryAsync", "ExecuteScalarAsync",
    ];

    public static bool AreIn(string assemblyName) => Assemblies.Contains(assemblyName);

    public static MethodHook? Of(MethodDefinition method) => (method.DeclaringType.FullName, method.Name) switch
    {
        // xunit 2 makes each of these messages on the flow that runs the test.
        ("Xunit.Sdk.TestStarting", ".ctor") => new(LibraryHook.XunitTestStarting, "test"),
        ("Xunit.Sdk.TestPassed", ".ctor") => new(LibraryHook.XunitTestPassed),
        ("Xunit.Sdk.TestSkipped", ".ctor") => new(LibraryHook.XunitTestSkipped),
        ("Xunit.Sdk.TestFailed" or "Xunit.Sdk.TestCleanupFailure", ".ctor") => new(LibraryHook.XunitTestFailed, "ex"),
        ("Xunit.Sdk.TestFinished", ".ctor") => new(LibraryHook.XunitTestFinished),

        (XunitV3Runner, "Run") => new(LibraryHook.XunitTestStarting, "ctxt"),
        (XunitV3Runner, "OnTestPassed") => new(LibraryHook.XunitTestPassed),
        (XunitV3Runner, "OnTestSkipped" or "OnTestNotRun") => new(LibraryHook.XunitTestSkipped),
        (XunitV3Runner, "OnTestFailed") => new(LibraryHook.XunitTestFailed, "exception"),
        (XunitV3Runner, "OnTestFinished") => new(LibraryHook.XunitTestFinished),

        (NUnit + "SimpleWorkItem", "PerformWork") => new(LibraryHook.NUnitTestStarting),
        (NUnit + "WorkItem", "WorkItemComplete") => new(LibraryHook.NUnitTestFinished),

        // MSTest changes the execution context between these two, and an attribute may change the result.
        (MSTest + "TestMethodInfo", "Invoke" or "InvokeAsync") => new(LibraryHook.MSTestInvoke),
        (MSTest + "TestMethodRunner", "ExecuteTest" or "ExecuteTestAsync") =>
            new(LibraryHook.MSTestExecute, "testMethodInfo", ReportsEnd: true),

        // TUnit publishes each of these on the flow that runs the test, and only one of the last three.
        (TUnitMessageBus, "InProgress") => new(LibraryHook.TUnitTestStarting, "testContext"),
        (TUnitMessageBus, "Passed") => new(LibraryHook.TUnitTestPassed),
        (TUnitMessageBus, "Skipped" or "Cancelled") => new(LibraryHook.TUnitTestSkipped),
        (TUnitMessageBus, "Failed") => new(LibraryHook.TUnitTestFailed, "exception"),

        ("Microsoft.AspNetCore.TestHost.HttpContextBuilder", "SendAsync") => new(LibraryHook.TestServerSend),

        // WebApplicationFactory runs the application's Main on a thread that it starts here.
        ("Microsoft.Extensions.Hosting.HostFactoryResolver/HostingListener", "CreateHost") =>
            new(LibraryHook.DetachedWork, ReportsEnd: true),

        ("Microsoft.Extensions.Logging.Logger", "Log") => new(LibraryHook.LoggerLog, "eventId", ReportsEnd: true),
        (Serilog + "SafeAggregateSink" or Serilog + "AggregateSink", "Emit") =>
            new(LibraryHook.SerilogEmit, "logEvent", ReportsEnd: true),

        // A sub-logger may get the event on another thread.
        (Serilog + "SecondaryLoggerSink", "Emit") => new(LibraryHook.SerilogForward, ReportsEnd: true),
        ("NLog.LoggerImpl", "Write") => new(LibraryHook.NLogWrite, "logEvent", ReportsEnd: true),
        ("NLog.Targets.Target", "WriteAsyncLogEvent") => new(LibraryHook.NLogTargetWrite),

        _ when ExecutesCommand(method) => new(LibraryHook.DbCommandExecute, ReportsEnd: true),
        _ when IsWorkerLoop(method) => new(LibraryHook.DetachedWork, ReportsEnd: true),
        _ => null,
    };

    public static bool IsWorkerLoop(MethodDefinition method) =>
        method is { Name: "ExecuteAsync", IsVirtual: true, Parameters: [{ ParameterType.Name: "CancellationToken" }] }
        && Derives(method.DeclaringType, "Microsoft.Extensions.Hosting.BackgroundService");

    // A provider's typed overloads often bypass the methods of DbCommand, so all of them are hooked.
    private static bool ExecutesCommand(MethodDefinition method) =>
        method is { HasThis: true } and ({ IsPublic: true } or { IsFamily: true })
        && ExecuteMethods.Contains(method.Name)
        && Derives(method.DeclaringType, DbCommand);

    private static bool Derives(TypeDefinition type, string baseName) =>
        type.SelfAndBases().Prepend(type).Any(each => each.Resolve()?.BaseType?.FullName == baseName);
}
