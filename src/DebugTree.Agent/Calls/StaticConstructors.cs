using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>
/// For rewritten code: a static constructor is not traced, and runs wherever its type happens to be needed first. Its
/// calls are marked, since they have no line in their caller and are no part of one test.
/// </summary>
public static class StaticConstructors
{
    /// <summary>At its start.</summary>
    /// <returns>What to give <see cref="Leave"/>.</returns>
    public static object Enter()
    {
        var caller = RecordedCall.RunningOnThread;
        var before = new InterruptedCall(caller, caller?.Line ?? 0, Coverage.EnterStaticConstructor());
        caller?.At(SpecialLines.StaticConstructor);
        return before;
    }

    /// <summary>At its end. After an exception, the caller's next statement sets its line again.</summary>
    /// <param name="before">What <see cref="Enter"/> gave.</param>
    public static void Leave(object before)
    {
        var interrupted = (InterruptedCall)before;
        interrupted.Caller?.At(interrupted.Line);
        Coverage.LeaveStaticConstructor(interrupted.Spots);
    }

    private sealed record InterruptedCall(RecordedCall? Caller, int Line, CoveredSpots? Spots);
}
