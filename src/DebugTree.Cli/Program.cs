using DebugTree.Cli;

StandardStreams.UseUnicodeOnWindows();

var status = 0;
var thread = new Thread(() => status = App.Run(args), App.StackSize);
thread.Start();
thread.Join();
return status;
