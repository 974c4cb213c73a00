using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Xunit.Sdk;
using Xunit.v3;

namespace DebugTree.Adapters;

/// <summary>
/// xunit calls no attribute before it reports a test whose set-up threw, or that timed out. But it rethrows the
/// exception itself, on the test's flow and while the output is still open, so the trees are written then.
/// </summary>
internal static class EarlyFailures
{
    public static void Watch() => AppDomain.CurrentDomain.FirstChanceException += OnThrown;

    private static void OnThrown(object? sender, FirstChanceExceptionEventArgs args)
    {
        if (args.Exception is OutOfMemoryException or InsufficientExecutionStackException)
            return;

        try
        {
            See(args.Exception);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    private static void See(Exception exception)
    {
        if (RunningTest.Find() is not { } test)
            return;

        if (exception is TestTimeoutException || (!test.IsSetUp && IsRethrownByXunit()))
            test.End(hasFailed: true);
    }

    // Only the runtime's frames lie between this handler and the code that throws or awaits.
    private static bool IsRethrownByXunit()
    {
        var thrower = new StackTrace().GetFrames()
            .Select(static frame => frame.GetMethod()?.DeclaringType)
            .FirstOrDefault(static type => type != typeof(EarlyFailures) && type?.Assembly != typeof(object).Assembly);

        // An async method's frames belong to a type that is nested in its own.
        return thrower?.DeclaringType == typeof(ExceptionAggregator);
    }
}
