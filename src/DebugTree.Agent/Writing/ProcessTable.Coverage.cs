using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

// What tests have covered. It is outside --max-size, so that none of it gives way or stops the recording.
internal sealed partial class ProcessTable
{
    private int _coveredCount;

    /// <param name="method">Gets its number, from 1, unless another thread has been quicker.</param>
    public void AddCoveredMethod(ref int method, string description)
    {
        using var _ = new UninterruptibleLock(_entry);
        if (method != 0)
            return;

        Begin(TableEntry.CoveredMethod);
        _entry.WriteVarint((ulong)++_coveredCount);
        _entry.WriteText(description);
        End(countsTowardsSize: false);
        method = _coveredCount;
    }

    public void AddCoverage(TestOutcome outcome, long tree, TestCase test, CoveredSpots covered)
    {
        using var _ = new UninterruptibleLock(_entry);
        Begin(TableEntry.Coverage);
        _entry.WriteVarint((ulong)outcome);
        _entry.WriteVarint((ulong)tree);
        _entry.WriteText(test.Name);
        _entry.WriteText(test.Key);
        _entry.WriteText(test.Label);
        var methods = covered.ByMethod;
        for (var number = 1; number < methods.Length; number++)
        {
            if (methods[number] is { } spots)
                WriteSpots(number, spots, withCalls: outcome is TestOutcome.Failed or TestOutcome.FailedInSetUp);
        }

        End(countsTowardsSize: false);
    }

    public void AddRerun()
    {
        using var _ = new UninterruptibleLock(_entry);
        Begin(TableEntry.Rerun);
        End();
    }

    // Another thread of the test may still be marking spots, so the end is marked and no count is given.
    private void WriteSpots(int method, long[] spots, bool withCalls)
    {
        _entry.WriteVarint((ulong)method);
        for (var i = 0; i < spots.Length; i++)
        {
            if (spots[i] is not 0 and var call)
            {
                _entry.WriteVarint((ulong)i + 1);
                if (withCalls)
                    _entry.WriteVarint((ulong)Math.Max(0, call));
            }
        }

        _entry.WriteVarint(0);
    }
}
