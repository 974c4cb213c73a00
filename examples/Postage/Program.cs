using Postage;

// A program that has never heard of DebugTree. Try: debugtree run -- dotnet run --project examples/Postage -- NL 2
Console.WriteLine(Rates.Quote(args[0], int.Parse(args[1], System.Globalization.CultureInfo.InvariantCulture)));
if (args is [_, _, var note])
    Console.Write(Markdig.Markdown.ToHtml(note));
