# Solution for model
# Status = optimal
# Objective value = 96
bakery 0
bookshop 0
florist 0
grocer 0
kiosk 1
pharmacy 1
tailor 1
accounts 1
payments 1
refunds 1
catalogue 1
search 0
stock 1
delivery 0
coupons 0
subscriptions 0
reports 1
