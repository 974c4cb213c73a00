using DebugTree;

/// <summary>A stream that is blocked for good, and after it one that is only slow.</summary>
internal static class SlowStreams
{
    public static void Start()
    {
        var options = new StreamOptions { MaxBlock = TimeSpan.Zero };
        Tree.Default.StreamTo(new BlockedWriter(), options);
        Tree.Default.StreamToCallback(
            text =>
            {
                Thread.Sleep(2000);
                Console.WriteLine(text);
            },
            options);
    }
}
