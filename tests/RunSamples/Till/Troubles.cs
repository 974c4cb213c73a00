using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Till;

internal static class Troubles
{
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

    public static void GiveUp(string how)
    {
        Step();
        if (how == "assert")
            Debug.Assert(how.Length == 0, $"No way to {how}");
        Environment.FailFast(how);
    }

    public static void ParseMany()
    {
        for (var i = 0; i < 30; i++)
        {
            try
            {
                Refuse(i);
            }
            catch (FormatException) when (i < 25)
            {
            }
        }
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

    private static void Refuse(int n) => throw new FormatException($"Not {n}");

    private static void Step()
    {
    }
}
