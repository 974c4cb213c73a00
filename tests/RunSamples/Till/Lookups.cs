namespace Till;

/// <summary>Calls with many kinds of argument, of which only the last of each throws.</summary>
internal static class Lookups
{
    public static void Run()
    {
        for (var attempt = 1; attempt <= 4; attempt++)
        {
            var tries = attempt;
            try
            {
                Check(attempt == 4 ? "password" : "port", "hunter2", attempt);
            }
            catch (FormatException)
            {
            }

            Count($"item {attempt}", [1, 2], ref tries, out _);
        }
    }

    public static void FetchMany()
    {
        for (var attempt = 1; attempt <= 4; attempt++)
        {
            var reply = new TaskCompletionSource();
            _ = Fetch(attempt, reply);
            if (attempt == 4)
                reply.SetException(new TimeoutException("No reply"));
            else
                reply.SetResult();
        }
    }

    private static Task Fetch(int attempt, TaskCompletionSource reply) => attempt > 0 ? reply.Task : Task.CompletedTask;

    private static void Check(ReadOnlySpan<char> key, string value, int attempt)
    {
        if (attempt == 4)
            throw new FormatException($"{key.Length + value.Length} characters");
    }

    private static int Count(string item, ReadOnlySpan<int> sizes, ref int tries, out int found)
    {
        found = sizes.Length;
        if (tries == 4)
            throw new FormatException(item);
        tries++;
        return found;
    }
}
