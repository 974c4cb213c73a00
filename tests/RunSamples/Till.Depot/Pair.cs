using System.Diagnostics;

namespace Till;

/// <summary>Starts two services, and has the first call the second.</summary>
internal static class Pair
{
    public static async Task RunAsync()
    {
        using var front = Start();
        using var back = Start();
        using var client = new HttpClient { BaseAddress = AddressOf(front) };
        var port = AddressOf(back).Port;
        await Task.WhenAll(RelayAsync(client, port, "1"), RelayAsync(client, port, "x"));
        Console.WriteLine(await client.GetStringAsync("/headers"));
        Stop(front);
        Stop(back);
    }

    private static async Task RelayAsync(HttpClient client, int port, string text) =>
        await client.GetAsync($"/relay/{port}/{text}");

    private static Process Start()
    {
        string[] arguments = [typeof(Pair).Assembly.Location, "--urls=http://127.0.0.1:0", "--UntilEndOfInput=true"];
        return Process.Start(new ProcessStartInfo(Environment.ProcessPath, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        });
    }

    private static Uri AddressOf(Process service) => new(service.StandardOutput.ReadLine());

    private static void Stop(Process service)
    {
        service.StandardInput.Close();
        service.StandardOutput.ReadToEnd();
        service.WaitForExit();
    }
}
