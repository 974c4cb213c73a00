using Till;

await (args[0] switch
{
    "log" => Journal.WriteAsync(),
    "print" => Receipt.PrintAsync(),
    "order" => Desk.TakeAsync(),
    "audit" => Auditor.RunAsync(),
    _ => Books.QueryAsync(),
});
