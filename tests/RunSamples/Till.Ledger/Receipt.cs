namespace Till;

internal sealed class Receipt
{
    private int _printed;

    public static async Task PrintAsync()
    {
        Console.WriteLine("{0} and {1}", new Receipt(), 2);
        Console.Write("Host=db;Password=");
        Console.WriteLine("correct-horse-7");
        Console.WriteLine();
        Console.WriteLine("Nothing{0}", null);
        Console.Out.WriteLine(true);
        await Console.Error.WriteLineAsync("Out of paper");
        new StringWriter().WriteLine("Not the console");
        Console.Write("No end");
    }

    public override string ToString() => $"Copy {++_printed}";
}
