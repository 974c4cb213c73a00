using System.Runtime.InteropServices;

namespace Till;

internal static class Troubles
{
    public static int Descend(int depth) => 1 + Descend(depth + 1);

    public static void WaitDeepInside(int levels)
    {
        if (levels > 0)
        {
            WaitDeepInside(levels - 1);
            return;
        }

        Console.WriteLine($"waiting {Environment.ProcessId}");
        Console.ReadLine();
        Step();
        Console.WriteLine("done");
    }

    public static void Spin()
    {
        for (var i = 0L; ; i++)
        {
            Step();
            if (i == 100)
                Console.WriteLine("spinning");
        }
    }

    public static void WaitForSignal()
    {
        using var heard = new ManualResetEventSlim();
        using var registration = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
        {
            context.Cancel = true;
            heard.Set();
        });
        Console.WriteLine("waiting");
        heard.Wait();
        Console.WriteLine("goodbye");
    }

    private static void Step()
    {
    }
}
