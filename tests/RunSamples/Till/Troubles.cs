using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Till;

internal static class Troubles
{
    private static object[] _hoard;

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

    public static void StepAroundAPause()
    {
        for (var i = 0; i < 10; i++)
        {
            Step();
            if (i == 3)
                Console.ReadLine();
        }
    }

    public static void GiveUp(string how)
    {
        Step();
        if (how == "assert")
            Debug.Assert(how.Length == 0, $"No way to {how}");
        if (how == "trace")
            Trace.Assert(how.Length == 0, "No way");
        if (how == "kill")
            Process.GetCurrentProcess().Kill();
        Environment.FailFast(how);
    }

    public static void UseUpMemory()
    {
        Step();
        while (true)
            _hoard = [_hoard, new byte[64]];
    }

    public static void CrashOnThread()
    {
        var thread = new Thread(() => Refuse(1));
        thread.Start();
        thread.Join();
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

    /// <summary>Every 25th call past the listing's limit throws, and the last is not handled.</summary>
    public static void FailLate()
    {
        for (var i = 0; i < 1500; i++)
        {
            try
            {
                Check(i);
            }
            catch (FormatException) when (i < 1499)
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
        var signal = OperatingSystem.IsWindows() ? PosixSignal.SIGINT : PosixSignal.SIGTERM;
        using var registration = PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            heard.Set();
        });
        Console.WriteLine("waiting");
        heard.Wait();
        Console.WriteLine("goodbye");
    }

    private static void Check(int n)
    {
        if (n > 1000 && n % 25 == 24)
            Refuse(n);
    }

    private static void Refuse(int n) => throw new FormatException($"Not {n}");

    private static void Step()
    {
    }
}
