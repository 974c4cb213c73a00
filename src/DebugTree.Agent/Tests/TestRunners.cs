using System.Collections;
using System.Runtime.CompilerServices;
using DebugTree.Run;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>Takes each test's start and verdict from the runners of xunit, NUnit, MSTest and TUnit.</summary>
internal static class TestRunners
{
    // By NUnit's work item, or by MSTest's method.
    private static readonly ConditionalWeakTable<object, RunningTest> Started = [];

    public static HookedCall? Begin(LibraryHook hook, object? self, object? argument)
    {
        // An exception's message may be the program's own code.
        using var _ = TraceSuppression.Begin();
        switch (hook)
        {
            case LibraryHook.XunitTestStarting:
                var name = argument.Member("Test").Member("TestDisplayName") ?? argument.Member("DisplayName");
                new RunningTest(name as string).Enter();
                break;
            case LibraryHook.XunitTestPassed:
                RunningTest.Current?.Judge(TestVerdict.Passed);
                break;
            case LibraryHook.XunitTestSkipped:
                RunningTest.Current?.Judge(TestVerdict.Skipped);
                break;
            case LibraryHook.XunitTestFailed:
                RunningTest.Current?.Judge(TestVerdict.Failed, (argument as Exception)?.Message);
                break;
            case LibraryHook.XunitTestFinished:
                RunningTest.Current?.Finish();
                break;
            case LibraryHook.NUnitTestStarting:
                Start(self!, self.Member("Test").Member("FullName")).Enter();
                break;
            case LibraryHook.NUnitTestFinished when Started.TryGetValue(self!, out var test):
                FinishNUnit(test, self.Member("Result"));
                break;
            case LibraryHook.MSTestExecute when argument is not null:
                return new MSTestExecution(Start(argument, argument.Member("TestMethodName")));
            case LibraryHook.MSTestInvoke when Started.TryGetValue(self!, out var test):
                test.Enter();
                break;
            case LibraryHook.TUnitTestStarting:
                new RunningTest(argument.Member("TestDetails").Member("TestName") as string).Enter();
                break;
            case LibraryHook.TUnitTestPassed:
                FinishCurrent(TestVerdict.Passed);
                break;
            case LibraryHook.TUnitTestSkipped:
                FinishCurrent(TestVerdict.Skipped);
                break;
            case LibraryHook.TUnitTestFailed:
                FinishCurrent(TestVerdict.Failed, (argument as Exception)?.Message);
                break;
        }

        return null;
    }

    private static RunningTest Start(object key, object? name)
    {
        var test = new RunningTest(name as string);
        Started.AddOrUpdate(key, test);
        return test;
    }

    private static void FinishCurrent(TestVerdict verdict, string? message = null)
    {
        var test = RunningTest.Current;
        test?.Judge(verdict, message);
        test?.Finish();
    }

    private static void FinishNUnit(RunningTest test, object? result)
    {
        var verdict = result.Member("ResultState").Member("Status")?.ToString() switch
        {
            "Failed" => TestVerdict.Failed,
            "Passed" or "Warning" => TestVerdict.Passed,
            _ => TestVerdict.Skipped,
        };
        test.Judge(verdict, verdict == TestVerdict.Failed ? result.Member("Message") as string : null);
        test.Finish();
    }

    /// <summary>One execution of an MSTest method, to which an attribute may give several results.</summary>
    private sealed class MSTestExecution(RunningTest test) : HookedCall
    {
        public override void End(object? result)
        {
            if (result is Task task)
                ReturnedTasks.WhenEnded(task, () => Finish(ResultOf(task)));
            else
                Finish(result);
        }

        private static object? ResultOf(Task task) => task.IsCompletedSuccessfully ? task.Member("Result") : null;

        private static TestVerdict VerdictOf(object? result) => result.Member("Outcome")?.ToString() switch
        {
            "Passed" => TestVerdict.Passed,
            "Inconclusive" or "Ignored" => TestVerdict.Skipped,
            _ => TestVerdict.Failed,
        };

        private void Finish(object? results)
        {
            using var _ = TraceSuppression.Begin();
            var worst = (results as IEnumerable)?.Cast<object>().MaxBy(VerdictOf);
            test.Judge(VerdictOf(worst), (worst.Member("TestFailureException") as Exception)?.Message);
            test.Finish();
        }
    }
}
