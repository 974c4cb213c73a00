namespace DebugTree.Run;

/// <summary>The parts of the line that gives a runner's message, as in <c>test failed: Timed out</c>.</summary>
internal static class VerdictText
{
    public const string Subject = "test";
    public const string BeforeMessage = " failed: ";
}
