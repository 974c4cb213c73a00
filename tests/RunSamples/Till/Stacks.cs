namespace Till;

internal static class Stacks
{
    public static void Overflow() => Join(new Thread(() => Descend(int.MaxValue), 64 << 10));

    /// <summary>Each recursion nearly fills a stack of 1 MB.</summary>
    public static void DescendOnEachKindOfThread()
    {
        Join(new Thread(() => Console.WriteLine(Descend(20_000)), 1 << 20));
        Join(new Thread(_ => Console.WriteLine(Descend(20_000)), 1 << 20));
        Join(new Thread(() => Console.WriteLine(Descend(18_000))));
        Console.WriteLine(Descend(18_000));
    }

    private static int Descend(int levels) => levels == 0 ? 0 : 1 + Descend(levels - 1);

    private static void Join(Thread thread)
    {
        thread.Start();
        thread.Join();
    }
}
