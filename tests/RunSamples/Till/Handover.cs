namespace Till;

/// <summary>A call that is left out runs another flow's continuation on its own thread.</summary>
internal static class Handover
{
    public static void Run()
    {
        var gate = new TaskCompletionSource();
        var waiting = WaitAsync(gate.Task);
        Open(null);
        Open(gate);
        waiting.Wait();
    }

    private static async Task WaitAsync(Task gate)
    {
        await gate;
        GoOn();
    }

    private static void Open(TaskCompletionSource gate)
    {
        Creak();
        gate?.SetResult();
        Creak();
    }

    private static void Creak()
    {
    }

    private static void GoOn()
    {
    }
}
