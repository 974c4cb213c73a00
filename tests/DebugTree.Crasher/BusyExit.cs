using DebugTree;

/// <summary>Logs from a later exit handler while the stream's writer is busy with another thread's line.</summary>
internal static class BusyExit
{
    public static void Prepare()
    {
        var isWriting = new ManualResetEventSlim();
        Tree.Default.StreamToCallback(Write, new StreamOptions { MaxBlock = TimeSpan.Zero });
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            new Thread(() => Tree.Leaf("from another thread")) { IsBackground = true }.Start();
            isWriting.Wait();
            Tree.Leaf("from a later handler");
        };

        // Slow, so that a process that does not wait for it ends first.
        void Write(string text)
        {
            if (text == "from another thread")
                isWriting.Set();
            Thread.Sleep(100);
            Console.WriteLine(text);
        }
    }
}
