using DebugTree.Weaver;

// The build step. Its one argument is a file of settings, and its messages have the form that build tools recognise.
// They are in UTF-8. Console.OutputEncoding would also change the code page of the build's console, on Windows.
Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
try
{
    if (args is ["--retarget-object", var hook])
    {
        Rewriter.RetargetObject(hook);
        return 0;
    }

    if (args.Length != 1)
        throw new RewriteException("The one argument must be a file of settings.");

    var report = Rewriter.Rewrite(SettingsFile.Read(args[0]));
    foreach (var method in report.Untraced.Where(static method => method.WasNamed))
    {
        var origin = method.File is null ? "DebugTree " : $"{method.File}({method.Line})";
        Console.WriteLine($"{origin}: warning DT0001: {method.Name} is not traced, because {method.Reason}.");
    }

    return 0;
}
catch (Exception error) when (error is RewriteException or IOException or UnauthorizedAccessException)
{
    var cause = error.Message.ReplaceLineEndings(" ");
    Console.WriteLine($"DebugTree : error DT0002: {cause} To build without tracing, set DebugTreeTracing to false.");
    return 1;
}
